# A textbook exercise: the loops of a turning-moment diagram, read off a drawing.
# `reportgen check engine_areas.yaml` marks the answers below.
title: Flywheel from a turning-moment diagram

speed: {min: 594 rpm, max: 606 rpm}   # the mean speed and the irregularity together

drivers:
  - name: Engine
    torque:
      areas: [310, -205, 220, -295, 260, -290]   # above the mean line, and below it
      unit: mm^2
      torque_scale: 50 N m/mm
      angle_scale: 1 mm = 3 deg

flywheel: {radius_of_gyration: 300 mm}

answers:
  energy_fluctuation: 851 J
  flywheel_mass: 120 kg
