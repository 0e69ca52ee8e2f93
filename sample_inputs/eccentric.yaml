# An eccentric shakes a light table. Every method gives about 1/100, each with its own figure.
title: Eccentric driving a vibrating table

document:
  project: Sieve drive
  client: Process department
  number: CR-008
  revision: A
  date: 2026-12-17
  prepared_by: Design engineer
  checked_by: Senior engineer
  approved_by: Head of engineering

speed: 5000 rpm

loads:
  - name: Eccentric
    inertia: 0.15 kg m^2
    crank: {radius: 50 mm, mass: 1.2 kg}  # no rod: pure sine motion

flywheel: {irregularity: 1/200}
