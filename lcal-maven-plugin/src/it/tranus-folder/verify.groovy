def log = new File(basedir, 'build.log').text
assert log.count('Passed, 10 checks.') == 2
assert log.contains('newton method (up to date)')
assert log.contains('lcal.maxRatio')

def installed = new File(localRepositoryPath, 'org/example/tranus-folder/1.0-SNAPSHOT')
['.zip', '-pruned.zip', '-report.html', '-calibration.lock'].each { assert new File(installed, "tranus-folder-1.0-SNAPSHOT$it").file }
def entries = new java.util.zip.ZipFile(new File(installed, 'tranus-folder-1.0-SNAPSHOT.zip')).withCloseable { it.entries()*.name }
assert entries.containsAll(['W_TRANUS.CTL', '25A/ALD25A.C1S', '25A/ALD25A.L1S', '25A/ALD25A.L2S', '25A/location_indicators_25A.csv'])
