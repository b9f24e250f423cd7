"""The class: who may come in, their seats, and what has been handed out."""

import asyncio
import hashlib
import secrets
import time
from itertools import count
from pathlib import Path

from hipet86.core.errors import InputError
from hipet86.core.text import Lang, Text
from hipet86.front.web.guards import Allowance
from hipet86.front.web.limits import ClassLimits
from hipet86.front.web.packets import pack
from hipet86.front.web.seat import Seat
from hipet86.front.web.workers import Workers

_LETTERS = "23456789ABCDEFGHJKMNPQRSTUVWXYZ"  # none that is mistaken for another
_WATCH = 0.1  # seconds
_WRONG = Text("参加コードが違います", "That join code is wrong")
_NOT_TEACHER = Text(
    "先生用のアドレスは起動のたびに変わります。コマンドが表示したものを開いてください",
    "The teacher's address changes at each start. Open the one that the command printed",
)
_WAIT = Text(
    "違うコードが続きました。少し待ってからやり直してください",
    "Too many wrong codes. Wait a few seconds, and try again",
)


class Room:
    def __init__(self, folder: Path, lang: Lang, limits: ClassLimits) -> None:
        self.folder, self.lang, self.limits = folder, lang, limits
        self.workers = Workers(lang, limits)
        self.code = "".join(secrets.choice(_LETTERS) for _ in range(8))
        self.teacher_key = secrets.token_hex(16)
        self.seats: dict[str, Seat] = {}  # by the visitor's token
        self._handouts: dict[str, bytes] = {}
        self._handed: set[tuple[str, str]] = set()  # tokens, with the names that they have had
        self._guesses: dict[str, Allowance] = {}  # by address
        self._numbers = count(1)
        self._deliveries: set[asyncio.Task[None]] = set()

    def check_code(self, given: str, address: str, token: str) -> None:
        """While an address has to wait its codes are not even looked at, so haste gains nothing.

        Whoever has a seat already knew the code, and is not held up by a neighbour's guesses.
        """
        limits, seated = self.limits, token in self.seats
        fresh = Allowance(limits.wrong_codes, 1 / limits.seconds_per_guess)
        guesses = self._guesses.get(address, fresh)
        if guesses.left < 1 and not seated:
            raise InputError(_WAIT)
        if not secrets.compare_digest("".join(given.upper().split()).encode(), self.code.encode()):
            if not seated:
                guesses.spend()
                self._guesses[address] = guesses
            raise InputError(_WRONG)

    def check_key(self, given: str) -> None:
        """The teacher's key is too long to guess, so nobody's guesses can lock the teacher out."""
        if not secrets.compare_digest(given.encode(), self.teacher_key.encode()):
            raise InputError(_NOT_TEACHER)

    def seat_for(self, token: str) -> tuple[str, Seat]:
        """A token that we did not give out is replaced."""
        if token in self.seats and self.seats[token].running.done():
            self._release(token)
        if token in self.seats:
            return token, self.seats[token]
        if not self._database(token).exists():
            stores = {*self.folder.glob("*.sqlite"), *map(self._database, self.seats)}
            if len(stores) >= self.limits.stores:
                raise InputError(self.limits.no_new_store)
            token = secrets.token_hex(16)
        if len(self.seats) >= self.limits.visitors:
            absent = [(seat.left_at, key) for key, seat in self.seats.items() if not seat.page]
            if not absent:
                raise InputError(self.limits.class_full)
            self._release(min(absent)[1])
        self.seats[token] = Seat(
            next(self._numbers), self._database(token), self.workers, self.limits
        )
        self._deliver(token)
        return token, self.seats[token]

    def hand_out(self, name: str, data: bytes) -> None:
        """To all who are here, and all who come later."""
        others = {key: old for key, old in self._handouts.items() if key != name}
        if sum(map(len, others.values())) + len(data) > self.limits.store_bytes // 2:
            problem = Text("配れるのは合計 {n:g} MB までです", "Handouts are limited to {n:g} MB")
            raise InputError(problem.format(n=self.limits.store_bytes / 2e6))
        self._handouts = others | {name: data}
        self._handed = {pair for pair in self._handed if pair[1] != name}
        for token in self.seats:
            self._deliver(token)

    async def watch(self) -> None:
        try:
            while True:
                await asyncio.sleep(_WATCH)
                now = time.monotonic()
                for token, seat in list(self.seats.items()):
                    seat.watch()
                    if not seat.page and now - seat.left_at > self.limits.absent_seconds:
                        self._release(token)
                for address, guesses in list(self._guesses.items()):
                    if guesses.left >= self.limits.wrong_codes:
                        del self._guesses[address]
        finally:
            for token in list(self.seats):
                self._release(token)

    def _deliver(self, token: str) -> None:
        seat = self.seats[token]
        due = {k: data for k, data in self._handouts.items() if (token, k) not in self._handed}
        self._handed |= {(token, name) for name in due}

        cases = [name for name in due if name.lower().endswith(".toml")]

        async def send_all() -> None:
            for name, data in due.items():
                await seat.send(pack("handout", data, name=name, opens=name in cases[-1:]))

        task = asyncio.create_task(send_all())
        self._deliveries.add(task)
        task.add_done_callback(self._deliveries.discard)

    def _release(self, token: str) -> None:
        self.seats.pop(token).running.cancel()

    def _database(self, token: str) -> Path:
        return self.folder / f"{hashlib.sha256(token.encode()).hexdigest()[:32]}.sqlite"
