# A single-cylinder four-stroke engine, from a table of its crank torque.
# The figures are those of example 16-6 in Shigley's Mechanical Engineering Design,
# as tabulated in the GitHub repository pablomarcel/design.
title: Flywheel of a single-cylinder engine

document:
  project: Stationary engine
  client: Engine test department
  number: CR-002
  revision: A
  date: 2026-12-17
  prepared_by: Design engineer
  checked_by: Senior engineer
  approved_by: Head of engineering
  references:
    - Shigley’s Mechanical Engineering Design, example 16-6 (crank torque).

speed: 250 rad/s                # with no `shafts`, there is one

drivers:
  - name: Engine
    torque:
      file: tabulated_engine.csv    # beside this file; its header gives the units
                                    # 0 to 705 deg in steps of 15: the period is two turns

# With no loads, a constant one is implied.

flywheel:
  irregularity: 0.1
  radius_of_gyration: 110 mm    # gives the flywheel's mass
