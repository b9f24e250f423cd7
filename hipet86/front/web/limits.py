"""What one visitor may use, and what they are told when it runs out."""

import sys
from typing import NamedTuple

from hipet86.core.text import Text

MB = 10**6


class ClassLimits(NamedTuple):
    visitors: int = 64  # at one time
    stores: int = 500  # kept on the disk
    upload_bytes: int = 5 * MB
    store_bytes: int = 20 * MB
    rows: int = 1_000_000  # of a measured table
    message_bytes: int = 100_000
    messages_per_second: float = 60
    message_burst: int = 400
    waiting_events: int = 1000  # typed ahead of a calculation
    seconds: float = 120  # for the work that one key starts
    grace_seconds: float = 3  # for work to heed Esc or the time limit before it is killed
    memory_bytes: int = 600 * MB
    # Sharing needs fork. Windows has none, and macOS's libraries do not survive one.
    shared_processes: int = 8 if sys.platform == "linux" else 0
    shared_seconds: float = 0.1  # of processor time for one key, before the visitor is forked off
    stuck_seconds: float = 10  # after which a shared process that could not fork is killed
    wrong_codes: int = 10  # from one address, before it has to wait
    seconds_per_guess: float = 3
    absent_seconds: float = 1800  # until the session of a visitor who has left is ended

    @property
    def too_long(self) -> Text:
        return Text(
            "計算を止めました。この教室の上限は {n:g} 秒です",
            "The calculation was stopped: the limit in this class is {n:g} seconds",
        ).format(n=self.seconds)

    @property
    def too_much_memory(self) -> Text:
        return Text(
            "計算を止めました。この教室のメモリの上限は {n:g} MB です",
            "The calculation was stopped: the limit in this class is {n:g} MB of memory",
        ).format(n=self.memory_bytes / MB)

    @property
    def too_large(self) -> Text:
        return Text(
            "ファイルが大きすぎます。上限は {n:g} MB です",
            "The file is too large: the limit is {n:g} MB",
        ).format(n=self.upload_bytes / MB)

    @property
    def store_full(self) -> Text:
        return Text(
            "保存場所がいっぱいです。上限は {n:g} MB です。ファイルを消してください",
            "Your store is full: the limit is {n:g} MB. Delete some files",
        ).format(n=self.store_bytes / MB)

    @property
    def too_fast(self) -> Text:
        return Text(
            "入力が速すぎるので、毎秒 {n:g} 件に抑えています",
            "Input is coming too fast, and is being slowed to {n:g} messages a second",
        ).format(n=self.messages_per_second)

    @property
    def class_full(self) -> Text:
        return Text(
            "満員です。この教室の定員は {n} 人です", "The class is full: the limit is {n} visitors"
        ).format(n=self.visitors)

    @property
    def no_new_store(self) -> Text:
        return Text(
            "保存場所が {n} 人分に達しました。先生に知らせてください",
            "The server keeps the files of {n} visitors and has room for no more. Tell the teacher",
        ).format(n=self.stores)
