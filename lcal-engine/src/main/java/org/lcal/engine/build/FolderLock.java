package org.lcal.engine.build;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HexFormat;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import org.lcal.engine.io.files.Folders;

/** Lets one build at a time work in an output folder, whether the other is in this process or another. */
public final class FolderLock {

    private static final long POLL_MILLIS = 100;

    /** Closing any channel on a file can release a process's lock on it, so threads take turns before they open one. */
    private static final Map<Path, Semaphore> IN_PROCESS = new ConcurrentHashMap<>();

    private final Path file;
    private final Consumer<String> log;
    private final String token =
            HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextLong());

    /** Work in the folder. */
    public interface Work<T> {
        /** The flag says whether another build has been there since this one last was. */
        T run(boolean disturbed) throws IOException;
    }

    public FolderLock(Path folder, Consumer<String> log) {
        file = folder.resolve("lock.txt");
        this.log = log;
    }

    public <T> T hold(Work<T> work) throws IOException {
        Semaphore turn = IN_PROCESS.computeIfAbsent(file, key -> new Semaphore(1));
        turn.acquireUninterruptibly();
        try (FileChannel channel = FileChannel.open(
                Folders.createParent(file),
                StandardOpenOption.CREATE,
                StandardOpenOption.READ,
                StandardOpenOption.WRITE)) {
            for (boolean told = false; !tryLock(channel); told = true) {
                if (!told) {
                    log.accept("Another build is at work in this folder. Waiting for it.");
                }
                pause();
            }
            ByteBuffer own = StandardCharsets.US_ASCII.encode(token);
            ByteBuffer last = ByteBuffer.allocate(own.remaining());
            channel.read(last, 0);
            boolean disturbed = !last.flip().equals(own);
            channel.write(own, 0);
            return work.run(disturbed);
        } finally {
            turn.release();
        }
    }

    private static boolean tryLock(FileChannel channel) throws IOException {
        try {
            return channel.tryLock() != null;
        } catch (OverlappingFileLockException e) {
            return false;
        }
    }

    private static void pause() {
        try {
            Thread.sleep(POLL_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new Failure("The build was stopped while it waited for another one in this folder.");
        }
    }
}
