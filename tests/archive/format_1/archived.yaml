format: 1
title: Archived press calculation
document: {number: CR-100, revision: A, date: 2026-12-17}
shafts:
  motor: {speed: 1450 rpm}
  crank: {driven_by: motor, ratio: 20, efficiency: 92 %}
drivers:
  - {name: Motor, inertia: 0.04 kg m^2}
loads:
  - {name: Ram, shaft: crank, torque: {file: archived.csv}}
flywheel:
  irregularity: 1/10
  disc: {material: steel, diameter: 400 mm, bore: 40 mm, allowable_stress: 60 MPa}
motor: {service_factor: 1.15}
