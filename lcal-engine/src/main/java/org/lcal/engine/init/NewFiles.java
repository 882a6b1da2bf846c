package org.lcal.engine.init;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import org.lcal.engine.io.files.Folders;

/** The files and folders that one piece of work has created, so that all of them can go if it fails. */
final class NewFiles implements AutoCloseable {
    private final Deque<Path> created = new ArrayDeque<>();

    /** Notes that a path is about to be made, with those of its folders that are not there yet. */
    Path claim(Path path) {
        Path top = path;
        for (Path parent = top.getParent();
                parent != null && !Files.exists(parent, NOFOLLOW_LINKS);
                parent = parent.getParent()) {
            top = parent;
        }
        if (!Files.exists(top, NOFOLLOW_LINKS)) {
            created.push(top);
        }
        return path;
    }

    /** The work has succeeded. */
    void keep() {
        created.clear();
    }

    @Override
    public void close() throws IOException {
        for (Path path : created) {
            Folders.delete(path);
        }
    }
}
