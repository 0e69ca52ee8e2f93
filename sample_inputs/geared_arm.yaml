# An electric motor turns an arm through a 10:1 reducer. The arm pushes for a quarter of each turn.
# Build the report with:  reportgen build geared_arm.yaml
title: Arm driven through a reducer

document:                       # the title block; every key is optional
  project: Transfer station, line 2
  client: Packaging department
  number: CR-001
  revision: A
  date: 2026-12-17
  prepared_by: Design engineer
  checked_by: Senior engineer
  approved_by: Head of engineering

shafts:                         # the first is the root; each other one says what drives it
  motor: {speed: 150 rad/s}     # or 1432 rpm: every value carries its unit
  arm: {driven_by: motor, ratio: 10, efficiency: 90 %}

drivers:
  - name: Electric motor        # no torque given: it supplies the mean that the load needs
    shaft: motor
    inertia: 0.2 kg m^2

loads:
  - name: Arm
    shaft: arm
    inertia: 5 kg m^2
    torque:                     # over the arm's own angle; each value holds until the next
      steps: [[0 deg, 1000 N m], [90 deg, 0 N m]]

flywheel:
  shaft: motor
  irregularity: 1/30            # or 3.3 %, or ±1.67 %; add `inertia` to verify a chosen wheel
  losses: ignore                # size as textbooks do; remove this line to include the losses
