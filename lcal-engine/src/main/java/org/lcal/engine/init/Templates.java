package org.lcal.engine.init;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/** The files that a new project starts from, which come with the engine. */
final class Templates {
    private Templates() {}

    static String read(String name) throws IOException {
        try (InputStream in =
                Objects.requireNonNull(Templates.class.getResourceAsStream("/org/lcal/engine/" + name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
