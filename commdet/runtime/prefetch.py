"""A hint to the processor, for kernels whose arrays outgrow its cache."""

from functools import cache
from typing import Any

import numpy as np


def fetch(array: np.ndarray, place: int) -> None:
    """Start loading array[place], which will be read soon. Uncompiled, this does nothing."""


@cache
def teach_numba() -> None:
    """Have `fetch` compile to one prefetch instruction, which is safe at any address."""
    from llvmlite import ir
    from numba.core import cgutils, types
    from numba.extending import intrinsic, overload

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        data = context.make_array(signature.args[0])(context, builder, arguments[0]).data
        address = builder.bitcast(builder.gep(data, [arguments[1]]), cgutils.voidptr_t)
        kind = ir.FunctionType(ir.VoidType(), [cgutils.voidptr_t, *[cgutils.int32_t] * 3])
        prefetch = cgutils.get_or_insert_function(builder.module, kind, "llvm.prefetch")
        for_reading, keep_near, as_data = map(cgutils.int32_t, (0, 3, 1))
        builder.call(prefetch, [address, for_reading, keep_near, as_data])

    instruction = intrinsic(lambda _context, array, place: (types.void(array, place), emit))
    overload(fetch, jit_options={"forceinline": True}, strict=False)(
        lambda array, place: lambda array, place: instruction(array, place)  # noqa: PLW0108
    )
