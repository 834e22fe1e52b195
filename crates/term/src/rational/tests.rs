use num_traits::Zero;

use super::*;

/// An integer near zero, or near a power of two at which some representation ends.
fn edge(rng: &mut fastrand::Rng) -> BigInt {
    let base = match rng.usize(..4) {
        0 => BigInt::zero(),
        1 => BigInt::from(rng.i64(..) >> rng.u32(..64)),
        _ => BigInt::one() << [31, 32, 62, 63, 63, 64, 126, 127][rng.usize(..8)],
    };
    (base + rng.i64(-3..=3)) * if rng.bool() { 1 } else { -1 }
}

fn sample(rng: &mut fastrand::Rng) -> BigRational {
    let denominator =
        Some(edge(rng)).filter(|denominator| !denominator.is_zero() && rng.u8(..3) > 0);
    BigRational::new(edge(rng), denominator.unwrap_or_else(BigInt::one))
}

#[test]
fn agrees_with_big_rationals_at_the_edges_of_the_word() {
    let mut rng = fastrand::Rng::with_seed(7);
    for _ in 0..20_000 {
        let (x, y) = (sample(&mut rng), sample(&mut rng));
        let (a, b) = (Rational::from(x.clone()), Rational::from(y.clone()));
        // Equality is structural, so these also check that each result has the one representation.
        assert_eq!(&a + &b, (&x + &y).into(), "{x} + {y}");
        assert_eq!(&a - &b, (&x - &y).into(), "{x} - {y}");
        assert_eq!(&a * &b, (&x * &y).into(), "{x} * {y}");
        assert_eq!(-&a, (-&x).into(), "-{x}");
        assert_eq!(a.cmp(&b), x.cmp(&y), "{x} against {y}");
        assert_eq!(a.to_big(), x);
        assert_eq!(Rational::parse(&a.to_string()).as_ref(), Some(&a));
        if !y.is_zero() {
            assert_eq!(&a / &b, (&x / &y).into(), "{x} / {y}");
            let divisor = a.gcd(&b);
            let (m, n) = (&a / &divisor, &b / &divisor);
            assert!(m.is_integer() && n.is_integer() && m.gcd(&n).is_one(), "gcd of {x} and {y}");
        }
    }
}

#[test]
fn parses_decimals_and_refuses_the_rest() {
    assert_eq!(Rational::parse("-0.250"), Rational::new(-1, 4));
    assert_eq!(Rational::parse("12.0"), Rational::new(12, 1));
    assert_eq!(Rational::parse("6/4"), Rational::new(3, 2));
    for text in ["", "-", "1/0", "1.", ".5", "+1", "1_0", "--1", "1/-2", "1e3", "1.5/2"] {
        assert_eq!(Rational::parse(text), None, "{text}");
    }
}
