using System.Numerics;

namespace GeoIntensity.CoordinateSystems.Projections;

/// <summary>
/// New Zealand's grid until 2001: a conformal map made of power series, with the coefficients that define it.
/// </summary>
internal sealed class NewZealandMapGrid(double radius, double originLatitude) : Projection
{
    /// <summary>The series counts latitude in units of 100,000 arc seconds.</summary>
    private const double UnitsPerRadian = 180 * 3600 / Math.PI / 1e5;

    private static readonly Complex[] ToIsometric =
    [
        0.6399175073, -0.1358797613, 0.063294409, -0.02526853, 0.0117879,
        -0.0055161, 0.0026906, -0.001333, 0.00067, -0.00034,
    ];

    private static readonly Complex[] ToMap =
    [
        new(0.7557853228, 0), new(0.249204646, 0.003371507), new(-0.001541739, 0.041058560),
        new(-0.10162907, 0.01727609), new(-0.26623489, -0.36249218), new(-0.6870983, -1.1651967),
    ];

    public override (double X, double Y) Forward(double longitude, double latitude)
    {
        var isometric = Evaluate(ToIsometric, (latitude - originLatitude) * UnitsPerRadian).Value.Real;
        var onMap = Evaluate(ToMap, new Complex(isometric, longitude)).Value;
        return (radius * onMap.Imaginary, radius * onMap.Real);
    }

    public override (double Longitude, double Latitude) Inverse(double x, double y)
    {
        var onMercator = Solve(ToMap, new Complex(y / radius, x / radius));
        return (onMercator.Imaginary, originLatitude + (Solve(ToIsometric, onMercator.Real).Real / UnitsPerRadian));
    }

    /// <summary>Σ cₖ zᵏ from k = 1, and its derivative.</summary>
    private static (Complex Value, Complex Slope) Evaluate(Complex[] coefficients, Complex z)
    {
        Complex value = default, slope = default;
        for (var k = coefficients.Length - 1; k >= 0; k--)
        {
            (value, slope) = ((value * z) + coefficients[k], (slope * z) + value);
        }

        return (value * z, (slope * z) + value);
    }

    private static Complex Solve(Complex[] coefficients, Complex wanted)
    {
        var z = wanted / coefficients[0];
        for (var step = 0; step < 12; step++)
        {
            var (value, slope) = Evaluate(coefficients, z);
            z -= (value - wanted) / slope;
            if (Complex.Abs(value - wanted) < 1e-10)
            {
                return z;
            }
        }

        return new Complex(double.NaN, double.NaN);
    }
}
