assert new File(basedir, 'build.log').text.contains('The baseline, version 0.9 of this scenario, was not found')
def diff = new File(basedir, 'target/lcal/diff.md').getText('UTF-8')
assert diff.contains('Compared with version 1.0')
assert diff.contains("| 3 'Households' dispersion | 0.0015 | 0.001 |")
