package org.lcal.engine.stages;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.Objects;
import org.lcal.engine.build.Fingerprint;

/** Which engine is running. */
final class EngineVersion {
    private EngineVersion() {}

    static String name() {
        return Objects.requireNonNullElse(EngineVersion.class.getPackage().getImplementationVersion(), "development");
    }

    /** Changes with the code, also between two snapshots of one version. */
    static String fingerprint() throws IOException {
        CodeSource source = EngineVersion.class.getProtectionDomain().getCodeSource();
        try {
            Path jar = source == null ? null : Path.of(source.getLocation().toURI());
            return name() + (jar != null && Files.isRegularFile(jar) ? Fingerprint.ofFile(jar) : "");
        } catch (URISyntaxException e) {
            return name();
        }
    }
}
