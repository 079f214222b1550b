using System.Reflection;
using GeoIntensity.CoordinateSystems.Projections;
using GeoIntensity.Messages;

namespace GeoIntensity.CoordinateSystems;

/// <summary>A definition that is known to work, with its frame. Two are compared by what they do to places.</summary>
internal sealed class Georeference
{
    /// <summary>In metres: WKT that rounds its angles to six decimals still matches.</summary>
    private const double SamePlace = 0.05;

    /// <summary>The relative difference that rounding leaves between two spellings of one unit.</summary>
    private const double SameUnit = 1e-8;

    /// <summary>In radians, about 80°: probes keep this far from the poles, where longitude says nothing.</summary>
    private const double HighestProbe = 1.4;

    /// <summary>In radians, under a metre.</summary>
    private const double RoundTripError = 1e-7;

    public Georeference(Definition definition)
    {
        Definition = definition;
        var label = $"'{definition.Name.Official}'";
        try
        {
            Frame = definition.Base is null ? null : new Frame(definition);
        }
        catch (Exception error) when (error is ArgumentException or ArithmeticException or TargetInvocationException)
        {
            throw CoordinateSystemMessages.Refusal(label, CoordinateSystemMessages.ContradictoryParameters);
        }

        if (definition.Method is not null && !Array.TrueForAll(Probes(), RoundTrips))
        {
            throw CoordinateSystemMessages.Refusal(label, CoordinateSystemMessages.NoUsableMap);
        }
    }

    public Definition Definition { get; }

    /// <summary>Null for a local system.</summary>
    public Frame? Frame { get; }

    public bool IsLocal => Definition.Base is null;

    public bool IsGeographic => !IsLocal && Definition.Method is null;

    public double MetersPerUnit => IsGeographic
        ? Definition.Base!.Datum.Ellipsoid.Radius * double.DegreesToRadians(Definition.Base.DegreesPerUnit)
        : Definition.Unit;

    public static double Distance((double X, double Y) a, (double X, double Y) b) => double.Hypot(a.X - b.X, a.Y - b.Y);

    public bool IsEquivalentTo(Georeference other) =>
        Math.Abs((MetersPerUnit / other.MetersPerUnit) - 1) < SameUnit && DiffersOnlyInUnitFrom(other);

    /// <summary>Compares what the systems do, since one projection can be written with different parameters.</summary>
    public bool DiffersOnlyInUnitFrom(Georeference other)
    {
        if (ReferenceEquals(this, other) || IsLocal || other.IsLocal)
        {
            return IsLocal == other.IsLocal;
        }

        if (IsGeographic != other.IsGeographic || !Definition.Base!.Datum.IsSameAs(other.Definition.Base!.Datum))
        {
            return false;
        }

        bool Agree(Probe probe) => Distance(InMeters(probe), other.InMeters(probe)) < SamePlace;
        return IsGeographic || Array.TrueForAll([.. Probes(), .. other.Probes()], Agree);
    }

    private (double X, double Y) InMeters(Probe probe)
    {
        var (x, y) = Frame!.FromRadians(probe.Longitude, probe.Latitude);
        return (x * Definition.Unit, y * Definition.Unit);
    }

    /// <summary>Three places some 200 km from the middle of the projection.</summary>
    private Probe[] Probes()
    {
        var parameters = Definition.Parameters;
        var hasOwnOrigin = parameters.Has(ProjectionParameter.Latitude) && !parameters.Has(ProjectionParameter.Parallel2);
        var middle = parameters.Radians(hasOwnOrigin ? ProjectionParameter.Latitude : ProjectionParameter.Parallel1);
        var latitude = Math.Clamp(middle, -HighestProbe, HighestProbe);
        var longitude = Frame!.CentralMeridian;
        return
        [
            new(longitude - 0.03, latitude - 0.02),
            new(longitude + 0.02, latitude - 0.01),
            new(longitude + 0.01, latitude + 0.03),
        ];
    }

    private bool RoundTrips(Probe probe)
    {
        var (x, y) = Frame!.FromRadians(probe.Longitude, probe.Latitude);
        return Distance((probe.Longitude, probe.Latitude), Frame.ToRadians(x, y)) < RoundTripError;
    }

    private sealed record Probe(double Longitude, double Latitude);
}
