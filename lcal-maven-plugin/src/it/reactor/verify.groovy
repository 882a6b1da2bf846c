assert !new File(basedir, 'build.log').text.contains('not marked as')
assert new File(basedir, 'converted/src/main/model/model.yaml').text.contains('name: Port and logistics')
assert new File(basedir, 'converted/calibration.lock').exists()
assert new File(basedir, 'starter/target/lcal/diff.md').getText('UTF-8').contains('Nothing has changed since version 1.0-SNAPSHOT')
['starter', 'converted'].each { assert new File(basedir, "$it/target/lcal/summary.json").text.contains('"converged": true') }
true
