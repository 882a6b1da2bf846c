def log = new File(basedir, 'build.log').text
assert log.contains('calibration.lock is out of date. Run mvn lcal:accept')
assert log.contains('- calibration converged = false')
assert log =~ /\.\.\. and \d+ more/
assert new File(basedir, 'calibration.lock').text.contains('sector 3 zone 3 ratio = ')
