def copy = evaluate(new File(helpers))
copy(new File(starter), new File(basedir, 'src/main/model'))
copy(new File(starter), new File(basedir, 'release/src/main/model'))
new File(basedir, 'release/pom.xml').text = new File(basedir, 'pom.xml').text.replace('>1.1-SNAPSHOT<', '>1.0<')
def model = new File(basedir, 'src/main/model/model.yaml')
model.text = model.text.replace('dispersion: 0.0015', 'dispersion: 0.001')
true
