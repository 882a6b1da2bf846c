def log = new File(basedir, 'build.log').text
assert log.contains("calibration.yaml:2: The key 'gate.maxRation' is unknown. Did you mean 'maxRatio'?")
assert log.contains("calibration.yaml:3: calibrate.method is 'magic'. Choose from newton, classic, joint.")
assert !log.contains('\tat ')
