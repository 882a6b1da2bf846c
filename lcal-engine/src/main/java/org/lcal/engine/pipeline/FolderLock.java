package org.lcal.engine.pipeline;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import org.lcal.engine.io.files.Folders;
import org.lcal.engine.stages.Layout;

/** Lets one build at a time work in an output folder, whether the other is in this process or another. */
final class FolderLock {
    static final String FILE = "lock.txt";

    private static final long POLL_MILLIS = 100;

    /** Closing any channel on a file can release a process's lock on it, so threads take turns before they open one. */
    private static final Map<Path, Semaphore> IN_PROCESS = new ConcurrentHashMap<>();

    private final Path file;
    private final BuildLog log;
    private final String token = UUID.randomUUID().toString();

    /** Work in the folder. */
    interface Work {
        /** The flag says whether another build has been there since this one last was. */
        void run(boolean disturbed) throws IOException;
    }

    FolderLock(Layout layout, BuildLog log) {
        file = layout.cache().resolve(FILE);
        this.log = log;
    }

    void hold(Work work) throws IOException {
        Semaphore turn = IN_PROCESS.computeIfAbsent(file, key -> new Semaphore(1));
        turn.acquireUninterruptibly();
        try (FileChannel channel = FileChannel.open(
                Folders.createParent(file),
                StandardOpenOption.CREATE,
                StandardOpenOption.READ,
                StandardOpenOption.WRITE)) {
            for (boolean told = false; !tryLock(channel); told = true) {
                if (!told) {
                    log.info("Another build is at work in this folder. Waiting for it.");
                }
                pause();
            }
            ByteBuffer own = StandardCharsets.US_ASCII.encode(token);
            ByteBuffer last = ByteBuffer.allocate(own.remaining());
            channel.read(last, 0);
            boolean disturbed = !last.flip().equals(own);
            channel.write(own, 0);
            work.run(disturbed);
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
            throw new BuildFailure("The build was stopped while it waited for another one in this folder.");
        }
    }
}
