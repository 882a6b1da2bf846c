// Gives the hook scripts a function that copies a folder, leaving out build output.
def copy
copy = { File from, File to ->
    to.mkdirs()
    from.eachFile { file ->
        if (file.file) {
            new File(to, file.name).bytes = file.bytes
        } else if (file.name != 'target') {
            copy(file, new File(to, file.name))
        }
    }
}
