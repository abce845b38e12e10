package io.github.chisum.table;

import io.github.chisum.engine.checks.CheckPolicy;
import io.github.chisum.engine.checks.Checksums;
import io.github.chisum.engine.rows.Block;
import io.github.chisum.stats.Coverage;
import io.github.chisum.stats.Totals;
import io.github.chisum.store.DamagedFileException;
import io.github.chisum.store.Store;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;

/**
 * What is recorded of one layer of one block: the content of its tally file. The order of its bytes
 * is part of format 1.
 *
 * @param checks for {@code fields}, what the task did towards checking every row
 */
public record BlockRecord(Coverage coverage, Totals totals, CheckPolicy.Result checks) {
  /** The record of a layer other than {@code fields}. */
  public BlockRecord(Coverage coverage, Totals totals) {
    this(coverage, totals, CheckPolicy.Result.NONE);
  }

  /** The record is gzipped, which also gives it a checksum. */
  byte[] toBytes() throws IOException {
    ByteArrayOutputStream plain = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(plain);
    out.writeLong(coverage.block().range().from());
    out.writeLong(coverage.block().range().to());
    out.writeLong(coverage.fields());
    out.writeLong(coverage.fullChecks());
    out.writeLong(coverage.seriesChecks());
    out.writeUTF(coverage.sha256());
    totals.write(out);
    out.writeBoolean(checks.groupLaw());
    out.writeLong(checks.share().to());
    out.writeUTF(checks.share().own().toString());
    out.writeUTF(checks.share().companions().toString());
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (GZIPOutputStream gzip =
        new GZIPOutputStream(packed) {
          {
            def.setLevel(1);
          }
        }) {
      plain.writeTo(gzip);
    }
    return packed.toByteArray();
  }

  static BlockRecord read(Store store, Layer layer, Block block) throws IOException {
    String file = Layout.tally(layer, block);
    return DamagedFileException.decoding(file, () -> parse(layer, block, store.read(file)));
  }

  private static BlockRecord parse(Layer layer, Block block, byte[] packed) throws IOException {
    byte[] plain;
    // Unpacked whole, so that the checksum is tested before any length in it is used.
    try (GZIPInputStream gzip = new GZIPInputStream(new ByteArrayInputStream(packed))) {
      plain = gzip.readAllBytes();
    }
    DataInputStream in = new DataInputStream(new ByteArrayInputStream(plain));
    if (in.readLong() != block.range().from() || in.readLong() != block.range().to()) {
      throw new IOException("The tally is of another block.");
    }
    Coverage coverage =
        new Coverage(block, in.readLong(), in.readLong(), in.readLong(), in.readUTF());
    Totals totals = layer.readTotals(coverage, in);
    if (in.available() == 0) {
      // The tallies of version 1.0 end here.
      return new BlockRecord(coverage, totals);
    }
    return new BlockRecord(
        coverage,
        totals,
        new CheckPolicy.Result(
            in.readBoolean(),
            new Checksums(
                in.readLong(), new BigInteger(in.readUTF()), new BigInteger(in.readUTF()))));
  }
}
