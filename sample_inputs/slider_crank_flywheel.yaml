# The freely turning slider-crank, with a small flywheel.
title: Slider-crank with a flywheel

document:
  project: Demonstration rig
  client: Dynamics laboratory
  number: CR-006
  revision: A
  date: 2026-12-17
  prepared_by: Design engineer
  checked_by: Senior engineer
  approved_by: Head of engineering

initial: {angle: 0 deg, speed: 6 rad/s}   # a known state, in place of a mean speed

loads:
  - name: Slider-crank
    inertia: 0.2667 kg m^2                # of the crank
    crank: {radius: 0.4 m, rod: 1.2 m, mass: 12 kg}

flywheel: {inertia: 0.2 kg m^2}
