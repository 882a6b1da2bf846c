package org.lcal.engine.io.files;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** Checksums that a reader of the report can compare with those of other tools. */
public final class Checksums {
    /** So many bytes tell any two versions of a file apart. */
    private static final int BRIEF = 8;

    private Checksums() {}

    public static String sha256(Path file) throws IOException {
        MessageDigest digest = digest();
        Files.copy(file, new DigestOutputStream(OutputStream.nullOutputStream(), digest));
        return HexFormat.of().formatHex(digest.digest());
    }

    /** A short one for a record, of a file without its carriage returns, which Git adds and removes. */
    public static String withoutReturns(Path file) throws IOException {
        MessageDigest digest = digest();
        try (InputStream in = Files.newInputStream(file)) {
            byte[] chunk = new byte[1 << 16];
            for (int count = in.read(chunk); count >= 0; count = in.read(chunk)) {
                int kept = 0;
                for (int k = 0; k < count; k++) {
                    chunk[kept] = chunk[k];
                    kept += chunk[k] == '\r' ? 0 : 1;
                }
                digest.update(chunk, 0, kept);
            }
        }
        return HexFormat.of().formatHex(digest.digest(), 0, BRIEF);
    }

    /** A short one of a text. */
    public static String brief(String text) {
        return HexFormat.of().formatHex(digest().digest(text.getBytes(StandardCharsets.UTF_8)), 0, BRIEF);
    }

    private static MessageDigest digest() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JDK has SHA-256", e);
        }
    }
}
