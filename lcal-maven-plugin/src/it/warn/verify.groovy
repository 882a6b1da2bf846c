def log = new File(basedir, 'build.log').text
assert log =~ /\[WARNING\] The ratio of sector 3 .*gate\.warn\.maxRatio/
assert log.contains('Passed with warnings')
assert log.contains('[WARNING] The calibration does not pass the gate')
assert !new File(basedir, 'target/lcal/synthetic').exists()
