//! Vector instructions, chosen when the program runs, and the few helpers that all kernels use.

use fearless_simd::prelude::*;

/// The lanes of the widest vector, which fill one cache line.
pub(crate) const BLOCK: usize = 16;

/// Runs `work` with `simd` as the widest instructions that `level` has.
///
/// Each choice is a whole copy of the work, so fewer are made than `fearless_simd` would make.
macro_rules! vectorized {
    ($level:expr, $simd:ident => $work:expr) => {{
        #[cfg(target_arch = "x86_64")]
        match ($level.as_avx512(), $level.as_avx2(), $level.as_sse2()) {
            #[cfg(any(test, not(debug_assertions)))]
            (Some($simd), ..) => fearless_simd::Simd::vectorize($simd, #[inline(always)] || $work),
            (_, Some($simd), _) => fearless_simd::Simd::vectorize($simd, #[inline(always)] || $work),
            (.., Some($simd)) => $work,
            _ => unreachable!("every x86-64 processor has SSE2"),
        }
        #[cfg(not(target_arch = "x86_64"))]
        fearless_simd::dispatch!($level, $simd => $work)
    }};
}
pub(crate) use vectorized;

/// The vector at `index` of `values`.
#[inline(always)]
pub(crate) fn load<S: Simd>(simd: S, values: &[f32], index: usize) -> S::f32s {
    S::f32s::from_slice(simd, &values[index..index + S::f32s::LEN])
}

/// Puts `vector` at `index` of `values`.
#[inline(always)]
pub(crate) fn store<S: Simd>(vector: S::f32s, values: &mut [f32], index: usize) {
    vector.store_slice(&mut values[index..index + S::f32s::LEN]);
}

/// 0, 1, 2 and so on.
#[inline(always)]
pub(crate) fn iota<S: Simd>(simd: S) -> S::f32s {
    const IOTA: [f32; BLOCK] =
        [0., 1., 2., 3., 4., 5., 6., 7., 8., 9., 10., 11., 12., 13., 14., 15.];
    load(simd, &IOTA, 0)
}

/// The values in these `lanes` of a vector.
#[inline(always)]
pub(crate) fn permute<S: Simd>(simd: S, values: S::f32s, lanes: S::i32s) -> S::f32s {
    // AVX2 takes four instructions to move bytes across a vector, but one to move whole lanes.
    #[cfg(target_arch = "x86_64")]
    if let (8, Some(avx2)) = (S::f32s::LEN, simd.level().as_avx2()) {
        use fearless_simd::{f32x8, i32x8};
        use std::arch::x86_64::{__m256, __m256i, _mm256_permutevar8x32_ps};
        fearless_simd::kernel!(
            #[inline(always)]
            fn across(avx2: Avx2, values: __m256, lanes: __m256i) -> __m256 {
                _mm256_permutevar8x32_ps(values, lanes)
            }
        );
        let values = f32x8::from_slice(avx2, values.as_slice());
        let lanes = i32x8::from_slice(avx2, lanes.as_slice());
        let moved: f32x8<_> = across(avx2, values.into(), lanes.into()).simd_into(avx2);
        return load(simd, moved.as_slice(), 0);
    }
    values.swizzle_dyn(bytes_of(simd, lanes))
}

/// The offsets of the four bytes of each of these lanes.
#[inline(always)]
fn bytes_of<S: Simd>(simd: S, lanes: S::i32s) -> S::u8s {
    (lanes * 0x0404_0404 + S::i32s::splat(simd, 0x0302_0100)).to_bytes()
}

/// Adds `weight` times `values` to `sum`.
#[inline(always)]
pub(crate) fn add_scaled<S: Simd>(simd: S, sum: &mut [f32], values: &[f32], weight: f32) {
    for (sum, values) in sum.chunks_exact_mut(S::f32s::LEN).zip(values.chunks_exact(S::f32s::LEN)) {
        load(simd, values, 0).mul_add(weight, load(simd, sum, 0)).store_slice(sum);
    }
}

/// Deals the values of four vectors in turn into four others: values 0, 4, 8 and so on go to the first.
#[inline(always)]
pub(crate) fn deinterleave4<S: Simd>([a, b, c, d]: [S::f32s; 4]) -> [S::f32s; 4] {
    let ((even, odd), (later_even, later_odd)) = (a.deinterleave(b), c.deinterleave(d));
    let ((first, third), (second, fourth)) =
        (even.deinterleave(later_even), odd.deinterleave(later_odd));
    [first, second, third, fourth]
}

/// The square root of positive numbers, to within 1 part in 2,500.
#[inline(always)]
pub(crate) fn rough_sqrt<S: Simd>(simd: S, values: S::f32s) -> S::f32s {
    // AVX2's exact root takes five or six cycles of one unit. Its estimate of 1/√x takes one.
    #[cfg(target_arch = "x86_64")]
    if let (8, Some(avx2)) = (S::f32s::LEN, simd.level().as_avx2()) {
        use fearless_simd::f32x8;
        use std::arch::x86_64::{__m256, _mm256_rsqrt_ps};
        fearless_simd::kernel!(
            #[inline(always)]
            fn estimate(avx2: Avx2, values: __m256) -> __m256 {
                _mm256_rsqrt_ps(values)
            }
        );
        let wide = f32x8::from_slice(avx2, values.as_slice());
        let inverse: f32x8<_> = estimate(avx2, wide.into()).simd_into(avx2);
        return values * load(simd, inverse.as_slice(), 0);
    }
    let _ = simd;
    values.sqrt()
}

/// `max` and `min` in one instruction on every target, for where a NaN may give either value.
///
/// WebAssembly's own `max` and `min` must pass on NaNs and order the two zeros, which takes about
/// eight instructions on x86. Its "pseudo" forms take one.
pub(crate) trait Bound<S: Simd>: SimdFloat<S, Element = f32> {
    /// The greater of the two, lane by lane.
    #[inline(always)]
    fn at_least(self, least: impl SimdInto<Self, S>) -> Self {
        let least: Self = least.simd_into(self.token());
        #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
        if Self::LEN == 4 {
            return on_v128(least, self, std::arch::wasm32::f32x4_pmax);
        }
        self.max(least)
    }

    /// The lesser of the two, lane by lane.
    #[inline(always)]
    fn at_most(self, most: impl SimdInto<Self, S>) -> Self {
        let most: Self = most.simd_into(self.token());
        #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
        if Self::LEN == 4 {
            return on_v128(most, self, std::arch::wasm32::f32x4_pmin);
        }
        self.min(most)
    }
}

impl<S: Simd, V: SimdFloat<S, Element = f32>> Bound<S> for V {}

/// Applies one of WebAssembly's own operations to two vectors of four floats.
#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
#[inline(always)]
fn on_v128<S: Simd, V: SimdFloat<S, Element = f32>>(
    first: V,
    second: V,
    operation: fn(std::arch::wasm32::v128, std::arch::wasm32::v128) -> std::arch::wasm32::v128,
) -> V {
    use fearless_simd::f32x4;
    let simd = first.token();
    let native = |vector: V| f32x4::from_slice(simd, vector.as_slice()).into();
    let result: f32x4<S> = operation(native(first), native(second)).simd_into(simd);
    V::from_slice(simd, result.as_slice())
}

/// Starts to bring the value at `index` into the cache, where the processor has a way to.
/// It changes nothing that a program can see, so the index may be beyond the end.
#[inline(always)]
pub(crate) fn prefetch<S: Simd, T>(simd: S, values: &[T], index: usize) {
    #[cfg(target_arch = "x86_64")]
    if let Some(sse2) = simd.level().as_sse2() {
        use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        fearless_simd::kernel!(
            #[inline(always)]
            fn fetch(sse2: Sse2, address: *const i8) {
                _mm_prefetch::<_MM_HINT_T0>(address);
            }
        );
        fetch(sse2, values.as_ptr().wrapping_add(index).cast());
    }
    let _ = (simd, values, index);
}
