package io.luceneug.embedded.disk;

import io.luceneug.embedded.entry.Address;
import io.luceneug.embedded.entry.Cesu8;
import io.luceneug.embedded.entry.Entry;
import io.luceneug.embedded.entry.EntryFormat;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.zip.CRC32C;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOConsumer;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * The changes since the last commit, which a killed process would otherwise lose. They reach the
 * operating system at once, but are never synced: that is what a commit is for.
 *
 * <pre>
 * journal-N = (Removal* Record('+', entry in EntryFormat)* Record('.', nothing))*
 * Removal   = Record('-', id in Cesu8) | Record('/', spelling of a tenant's Address in Cesu8)
 * Record    = byte type, int length, int CRC-32C of the type and the body, body; big-endian
 * </pre>
 *
 * <p>A change counts once its last record is whole. The first broken record ends the journal, since
 * a power cut can leave anything in a file's unsynced part. If calls follow it, they are logged and
 * not replayed, since they may depend on the broken one, and a copy of the file is kept.
 *
 * <p>The file is made before the commit that it follows. So a folder that lacks it is a broken
 * copy, which nothing else would tell from a store with no changes since that commit.
 */
public final class Journal implements Closeable {
  /** The number of the journal that follows a store's first commit. */
  public static final long FIRST = 1;

  static final String PREFIX = "journal-";
  static final String DAMAGED_PREFIX = "damaged-";
  private static final System.Logger LOG = System.getLogger(Journal.class.getName());

  private static final byte REMOVE = '-';
  private static final byte REMOVE_FROM_TENANT = '/';
  private static final byte ADD = '+';
  private static final byte END = '.';
  private static final int HEADER_BYTES = 1 + 2 * Integer.BYTES;

  private final Path file;
  private @Nullable FileChannel channel;

  /** The bytes of the changes that have been {@linkplain #confirm confirmed}. */
  private long size;

  /** Touches no file. */
  public Journal(Path folder, long number) {
    file = folder.resolve(PREFIX + number);
  }

  /** Makes the empty file, in place of any that a failed commit left. */
  public void create() throws IOException {
    Files.write(file, new byte[0]);
    IOUtils.fsync(file, false);
  }

  /** Returns the bytes that this process has appended and confirmed. */
  public long size() {
    return size;
  }

  /** Writes a change, which must then be confirmed or retracted. */
  public void append(Change change) throws IOException {
    if (channel == null) {
      channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    }
    var out = new DataOutputStream(new BufferedOutputStream(Channels.newOutputStream(channel)));
    for (Address address : change.removed()) {
      if (address.tenant() == null) {
        write(out, REMOVE, Cesu8.encode(address.id()));
      } else {
        write(out, REMOVE_FROM_TENANT, Cesu8.encode(address.spelling()));
      }
    }
    for (Entry entry : change.added()) {
      write(out, ADD, EntryFormat.encode(entry, true));
    }
    write(out, END, new byte[0]);
    out.flush();
  }

  public void confirm() throws IOException {
    if (channel != null) {
      size = channel.position();
    }
  }

  /** Takes back whatever has not been confirmed. */
  public void retract() throws IOException {
    if (channel != null) {
      channel.truncate(size);
    }
  }

  private static void write(DataOutputStream out, byte type, byte[] body) throws IOException {
    out.writeByte(type);
    out.writeInt(body.length);
    out.writeInt(checksum(type, body));
    out.write(body);
  }

  private static int checksum(byte type, byte[] body) {
    var crc = new CRC32C();
    crc.update(type);
    crc.update(body);
    return (int) crc.getValue();
  }

  /**
   * Checks that the file is there.
   *
   * @throws IllegalArgumentException if it is not
   */
  public void checkExists() {
    if (Files.notExists(file)) {
      throw new IllegalArgumentException(
          "%s is missing, so the store may lack its latest changes, as a copy of an open one can; restore a snapshot, or make an empty file of that name to open the store without them"
              .formatted(file));
    }
  }

  /** Whether there is nothing to replay. Formats before 1.2 then have no file. */
  public boolean isEmpty() throws IOException {
    return Files.notExists(file) || Files.size(file) == 0;
  }

  /** Passes on each whole change that an earlier process left, up to the first broken one. */
  public void replay(IOConsumer<Change> changes) throws IOException {
    long sound = replayWholeRecords(changes);
    long lost = countChangesAfter(sound);
    if (lost > 0) {
      Path copy = file.resolveSibling(DAMAGED_PREFIX + file.getFileName());
      Files.copy(file, copy, StandardCopyOption.REPLACE_EXISTING);
      IOUtils.fsync(copy, false);
      LOG.log(
          System.Logger.Level.WARNING,
          "%s is damaged at byte %s. The store opens with the calls before that, and without at least %s more. The journal is kept as %s"
              .formatted(file, sound, lost, copy));
    }
  }

  /** Returns the bytes before the first broken record. */
  private long replayWholeRecords(IOConsumer<Change> changes) throws IOException {
    try (var in = new DataInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
      var change = new Change(new ArrayList<>(), new ArrayList<>());
      long end = Files.size(file);
      long sound = 0;
      while (end - sound >= HEADER_BYTES) {
        byte type = in.readByte();
        int length = in.readInt();
        int checksum = in.readInt();
        if (length < 0 || length > end - sound - HEADER_BYTES) {
          break;
        }
        byte[] body = in.readNBytes(length);
        if (checksum != checksum(type, body)) {
          break;
        }
        sound += (long) HEADER_BYTES + length;
        switch (type) {
          case REMOVE -> change.removed().add(new Address(null, Cesu8.decode(new BytesRef(body))));
          case REMOVE_FROM_TENANT ->
              change.removed().add(Address.parse(Cesu8.decode(new BytesRef(body))));
          case ADD -> change.added().add(EntryFormat.decode(new BytesRef(body), this::noVector));
          case END -> {
            changes.accept(change);
            change = new Change(new ArrayList<>(), new ArrayList<>());
          }
          default -> throw new CorruptIndexException("unknown record " + type, file.toString());
        }
      }
      return sound;
    }
  }

  /** A broken record's length cannot be trusted, but every change ends with the same bytes. */
  private long countChangesAfter(long offset) throws IOException {
    long afterEndType = Integer.toUnsignedLong(checksum(END, new byte[0]));
    try (var in = new BufferedInputStream(Files.newInputStream(file))) {
      in.skipNBytes(offset);
      long count = 0;
      long lastEight = 0;
      for (int next = in.read(); next >= 0; next = in.read()) {
        long ninth = lastEight >>> (Long.SIZE - Byte.SIZE);
        lastEight = (lastEight << Byte.SIZE) | next;
        count += ninth == END && lastEight == afterEndType ? 1 : 0;
      }
      return count;
    }
  }

  private float[] noVector() throws CorruptIndexException {
    throw new CorruptIndexException("an entry has no vector", file.toString());
  }

  /** Deletes the file, once a commit holds its changes. */
  public void delete() throws IOException {
    close();
    Files.deleteIfExists(file);
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(channel);
  }
}
