"""Tables as people save them: text in any layout, and workbooks."""
