"""What people type, to SI values, by kind of quantity."""
