assert new File(basedir, 'build.log').text =~ /The ratio of sector 3 'Households' in zone 3 'Hillside' is 0\.07\d+ .*but the limit is 0\.06/
assert new File(basedir, 'target/lcal/report.html').getText('UTF-8').contains('Why it failed')
assert new File(basedir, 'target/lcal/TEST-lcal-gate.xml').text.contains('failures="1"')
