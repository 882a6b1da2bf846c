evaluate(new File(helpers))(new File(starter), new File(basedir, 'src/main/model'))
true
