# A four-stroke engine, from one cylinder's pressure. The table's first lines say how it was computed.
title: Four-cylinder engine for a generating set

document:
  project: Standby generator
  client: Power systems department
  number: CR-009
  revision: A
  date: 2026-12-17
  prepared_by: Design engineer
  checked_by: Senior engineer
  approved_by: Head of engineering
  assumptions:
    - The pressure trace comes from a single-zone model, not from a measurement.

speed: 1500 rpm

drivers:
  - name: Engine
    inertia: 0.04 kg m^2
    phases: [0 deg, 180 deg, 360 deg, 540 deg]   # one cylinder fires every half turn
    crank:
      bore: 86 mm
      stroke: 86 mm
      rod: 143 mm
      mass: 0.45 kg
      rod_mass: 0.55 kg
      rod_centre: 40 mm
      top_dead_centre: 360 deg  # where it falls in the table
      pressure: {file: four_cylinder_engine.csv}

loads:
  - {name: Alternator, inertia: 0.25 kg m^2}     # no torque given: it takes the engine's mean

flywheel: {irregularity: 1/100, method: exact}
