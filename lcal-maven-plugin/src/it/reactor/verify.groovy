assert !new File(basedir, 'build.log').text.contains('not marked as')
assert new File(basedir, 'converted/src/main/model/model.yaml').text.contains('name: Port and logistics')
['starter', 'converted'].each { assert new File(basedir, "$it/target/lcal/summary.json").text.contains('"converged": true') }
true
