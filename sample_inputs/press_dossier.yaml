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
    rim's dimensions and stress, and checks the motor on heating, peak torque and starting.
  assumptions:
    - The press works on every stroke, and its clutch stays engaged once it has started.
    - The nameplate is typical of a 15 kW four-pole cage motor; confirm it against the one ordered.
  references:
    - IEC 60072-1, Rotating electrical machines, dimensions and output series.
  revisions:
    - {revision: A, date: 2026-11-30, description: First issue, prepared_by: Design engineer}
    - {revision: B, date: 2026-12-17, description: Stripper load added, prepared_by: Design engineer}

display: {units: si, digits: 4, paper: A4}   # or `units: us`, or a unit per kind: `power: CV`

shafts:
  motor: {}                     # the nameplate and the load fix the speed
  wheel: {driven_by: motor, diameters: [180 mm, 900 mm], efficiency: 95 %, inertia: 0.8 kg m^2}
  crank: {driven_by: wheel, teeth: [19, 95], efficiency: 96 %, inertia: 14 kg m^2,
          max_torque: 25 kN m}  # what the gears are rated for

drivers:
  - name: Motor
    inertia: 0.09 kg m^2
    curve:
      induction: {power: 15 kW, speed: 1460 rpm, frequency: 50 Hz, poles: 4,
                  breakdown_ratio: 2.8, starting_ratio: 2.3}

loads:
  - name: Ram
    shaft: crank
    torque: {file: press_stroke.csv}
    unloaded_start: true        # the clutch is open until the wheel is up to speed

flywheel:
  shaft: wheel
  irregularity: 4 %             # with much more, the motor would take the blow itself
  rim:
    material: cast_iron
    mean_diameter: 1200 mm
    share: 90 %                 # the hub and spokes give the rest of the inertia
    round_to: 5 mm              # the wheel that results is the one that is checked
    allowable_stress: 8 MPa

motor: {service_factor: 1.15, series: iec}
run_up: {to: 95 %}

# Checks of your own. A formula uses other steps and any result, by name.
steps:
  - {name: d, value: 42 mm, meaning: Diameter of the motor's shaft}
  - {name: M_n, formula: (15 kW) / (1460 rpm), unit: N m, meaning: Rated torque of the motor}
  - name: M_t
    formula: max(2.8 * M_n, motor_torque_peak)
    unit: N m
    meaning: Highest torque in the shaft
    why: The shaft and its key must carry the breakdown torque, which the motor passes at each start.
  - name: tau
    formula: 16 * M_t / (pi * d^3)
    unit: MPa
    meaning: Shear stress in the motor's shaft
    why: A solid round shaft in torsion has this stress. Its low limit allows for bending and the keyway.
    max: 40 MPa
  - {name: h_k, value: 8 mm, meaning: Height of the key}
  - {name: l_k, value: 80 mm, meaning: Bearing length of the key}
  - name: p_k
    formula: 4 * M_t / (d * h_k * l_k)
    unit: MPa
    meaning: Pressure on the motor's key
    why: Half of the key's height bears on the pulley's hub.
    max: 50 MPa
