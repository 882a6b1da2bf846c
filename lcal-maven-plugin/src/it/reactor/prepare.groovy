['starter', 'converted'].each { new File(basedir, it).mkdirs() }
evaluate(new File(helpers))(new File(new File(helpers).parentFile, 'tranus-folder/src/main/tranus'), new File(basedir, 'tranus'))
true
