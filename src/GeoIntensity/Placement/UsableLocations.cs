using System.ComponentModel;
using GeoIntensity.Placement;

namespace GeoIntensity;

/// <summary>Lets a file's reader count the locations as a run does.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class UsableLocations
{
    /// <summary>A test of x and y, which fails for a stand-in such as 0,0 and for impossible degrees.</summary>
    /// <param name="crs">Their system; null for a projection that is not known.</param>
    public static Func<double, double, bool> In(CoordinateSystem? crs)
    {
        var rules = new LocationRules(crs ?? CoordinateSystem.Wgs84);
        return (x, y) => !rules.IsStandIn(x, y) && (crs is null || !rules.IsOffTheGlobe(x, y));
    }
}
