using System.Numerics;
using GeoIntensity.CoordinateSystems.Datums;

namespace GeoIntensity.CoordinateSystems.Projections;

/// <summary>Krüger's series in n, to n⁴. ProjNET's series drifts by metres in a grid as wide as Norway's.</summary>
internal sealed class TransverseMercator : Projection
{
    /// <summary>About 60° from the central meridian. Beyond it the series no longer holds to a decimetre.</summary>
    private const double Reach = 1.4;

    private readonly Ellipsoid ellipsoid;
    private readonly double[] toMap;
    private readonly double[] toSphere;
    private readonly double radius;
    private readonly double originNorthing;

    public TransverseMercator(Ellipsoid ellipsoid, double originLatitude, double scale)
    {
        this.ellipsoid = ellipsoid;
        var n = ellipsoid.Flattening / (2 - ellipsoid.Flattening);
        var (n2, n3, n4) = (n * n, n * n * n, n * n * n * n);
        radius = scale * ellipsoid.Radius / (1 + n) * (1 + (n2 / 4) + (n4 / 64));
        toMap =
        [
            (n / 2) - (n2 * 2 / 3) + (n3 * 5 / 16) + (n4 * 41 / 180),
            (n2 * 13 / 48) - (n3 * 3 / 5) + (n4 * 557 / 1440),
            (n3 * 61 / 240) - (n4 * 103 / 140),
            n4 * 49561 / 161280,
        ];
        toSphere =
        [
            (n / 2) - (n2 * 2 / 3) + (n3 * 37 / 96) - (n4 / 360),
            (n2 / 48) + (n3 / 15) - (n4 * 437 / 1440),
            (n3 * 17 / 480) - (n4 * 37 / 840),
            n4 * 4397 / 161280,
        ];
        originNorthing = Forward(0, originLatitude).Y;
    }

    public override (double X, double Y) Forward(double longitude, double latitude)
    {
        var (sin, cos) = Math.SinCos(latitude);
        var (sinLongitude, cosLongitude) = Math.SinCos(longitude);

        // tan(conformal latitude) × cos(latitude), which stays finite at the poles.
        var sigma = Math.Sinh(ellipsoid.Eccentricity * Math.Atanh(ellipsoid.Eccentricity * sin));
        var rise = (sin * Math.Sqrt(1 + (sigma * sigma))) - sigma;
        var along = Math.Atan2(rise, cos * cosLongitude);
        var across = Math.Atanh(cos * sinLongitude / Math.Sqrt((rise * rise) + (cos * cos)));
        var onSphere = new Complex(along, across);
        var onMap = onSphere + SineSeries(toMap, onSphere);
        return Math.Abs(across) < Reach ? (radius * onMap.Imaginary, (radius * onMap.Real) - originNorthing) : Nowhere;
    }

    public override (double Longitude, double Latitude) Inverse(double x, double y)
    {
        var onMap = new Complex((y + originNorthing) / radius, x / radius);
        if (!(Math.Abs(onMap.Imaginary) < Reach && Math.Abs(onMap.Real) <= Math.PI))
        {
            return Nowhere;
        }

        var onSphere = onMap - SineSeries(toSphere, onMap);
        var (sin, cos) = Math.SinCos(onSphere.Real);
        var sinh = Math.Sinh(onSphere.Imaginary);
        var conformal = Math.Atan2(sin, Math.Sqrt((sinh * sinh) + (cos * cos)));
        return (Math.Atan2(sinh, cos), ellipsoid.LatitudeOfConformal(conformal));
    }

    /// <summary>Σ cₖ sin(2kζ) by Clenshaw's recurrence, which needs one sine and one exponential in all.</summary>
    private static Complex SineSeries(double[] coefficients, Complex angle)
    {
        var (sin, cos) = Math.SinCos(2 * angle.Real);
        var exp = Math.Exp(2 * angle.Imaginary);
        var (sinh, cosh) = ((exp - (1 / exp)) / 2, (exp + (1 / exp)) / 2);
        var twiceCosine = new Complex(2 * cos * cosh, -2 * sin * sinh);
        Complex current = default, previous = default;
        for (var k = coefficients.Length - 1; k >= 0; k--)
        {
            (current, previous) = ((twiceCosine * current) - previous + coefficients[k], current);
        }

        return current * new Complex(sin * cosh, cos * sinh);
    }
}
