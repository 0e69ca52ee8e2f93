# A complete dossier: from the load to a wheel and a motor that can be ordered.
#   reportgen build press_dossier.yaml
#   reportgen sign output/press_dossier.pdf --key your_key.p12
#   reportgen verify output/press_dossier.pdf
title: Flywheel and motor of a blanking press

document:
  project: Blanking line, press 4
  client: Sheet metal department
  number: CR-012
  revision: B
  date: 2026-12-17
  prepared_by: Design engineer
  checked_by: Senior engineer
  approved_by: Head of engineering
  logo: press_logo.svg
  purpose: >
    This report sizes the flywheel of a geared eccentric press for continuous blanking, gives its
    rim's dimensions and stress, and selects the motor.
  assumptions:
    - The press works on every stroke, and its clutch stays engaged.
  references:
    - IEC 60072-1, Rotating electrical machines, dimensions and output series.
  revisions:
    - {revision: A, date: 2026-11-30, description: First issue, prepared_by: Design engineer}
    - {revision: B, date: 2026-12-17, description: Stripper load added, prepared_by: Design engineer}

display: {units: si, digits: 4, paper: A4}   # or `units: us`, or a unit per kind: `power: CV`

shafts:
  motor: {speed: 1450 rpm}
  wheel: {driven_by: motor, diameters: [180 mm, 900 mm], efficiency: 95 %, inertia: 0.8 kg m^2}
  crank: {driven_by: wheel, teeth: [19, 95], efficiency: 96 %, inertia: 14 kg m^2}

drivers:
  - {name: Motor, inertia: 0.04 kg m^2}

loads:
  - name: Ram
    shaft: crank
    torque: {file: press_stroke.csv}

flywheel:
  shaft: wheel
  irregularity: 12 %
  rim: {material: cast_iron, mean_diameter: 840 mm, share: 90 %, allowable_stress: 8 MPa}

motor: {service_factor: 1.25, series: iec}
