assert new File(basedir, 'pom.xml').text == new File(example, 'pom.xml').text
assert new File(basedir, 'build.log').text.contains('Report: ' + new File(basedir, 'target/lcal/report.html').canonicalPath)
assert new File(basedir, 'target/lcal/diff.md').getText('UTF-8').contains('Nothing has changed since calibration.lock.')
