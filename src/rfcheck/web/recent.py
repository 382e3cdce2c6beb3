"""The results that were last asked for, kept in memory."""

import threading
from collections import OrderedDict
from collections.abc import Callable, Hashable
from concurrent.futures import Future
from typing import Generic, TypeVar

T = TypeVar("T")


class Recent(Generic[T]):
    """Unlike `functools.lru_cache`, it keeps a key and not the arguments, which hold the upload.

    A thread that asks for what another is making waits for it.
    """

    def __init__(self, size: int) -> None:
        self._size = size
        self._values: OrderedDict[Hashable, Future[T]] = OrderedDict()
        self._lock = threading.Lock()

    def get(self, key: Hashable, make: Callable[[], T]) -> T:
        fresh: Future[T] = Future()
        with self._lock:
            future = self._values.setdefault(key, fresh)
            self._values.move_to_end(key)
            if len(self._values) > self._size:
                self._values.popitem(last=False)
        if future is fresh:
            try:
                fresh.set_result(make())
            except BaseException as error:
                self.forget(lambda other: other == key)
                fresh.set_exception(error)
        return future.result()

    def forget(self, is_meant: Callable[[Hashable], bool]) -> None:
        with self._lock:
            for key in list(filter(is_meant, self._values)):
                del self._values[key]
