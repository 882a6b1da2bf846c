evaluate(new File(helpers))(new File(example), basedir)
true
