package io.github.chisum.spark.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.apache.spark.SparkConf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class ExecutorWaitNoticeTest {
  @Test
  @Timeout(60)
  void itNamesBothCausesAndComesAgain() throws InterruptedException {
    BlockingQueue<String> notes = new LinkedBlockingQueue<>();
    SparkConf conf =
        new SparkConf(false).setMaster("spark://master:7077").set("spark.driver.host", "laptop");
    ExecutorWaitNotice notice = new ExecutorWaitNotice(conf, notes::add, 1);
    try {
      for (int i = 0; i < 3; i++) {
        assertThat(notes.take())
            .contains(
                "spark://master:7077 has no room", "the driver at laptop", "set spark.driver.host");
      }
    } finally {
      notice.end();
    }
  }
}
