def gaps = new File(basedir, 'target/lcal/transport/rounds.csv').readLines().tail().collect { it.split(',')[1] as double }
assert gaps.first() > 0.1 && gaps.last() < 0.001
assert new File(basedir, 'src/main/transport').list().sort() == ['25A.C1S', '35A.C1S', '35B.C1S', '35T.C1S', 'agreed.yaml']
assert new File(basedir, 'build.log').text.contains('Land use and transport agree: the networks are unchanged')
