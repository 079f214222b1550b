namespace GeoIntensity.Messages;

/// <summary>Why a row was not used, as the list of rejected rows and the count of invalid ones give it.</summary>
internal static class RowReasons
{
    public const string Outside = "outside the study area";
    public const string OffStreet = "too far from any street";
    public const string UnknownCell = "no cell of the study area has this id";
    public const string OffTheGlobe = "impossible latitude or longitude";
    public const string StandIn = "stand-in for an unknown location";
    public const string Undated = "no date";
    public const string TooVague = "the date names only a month or a year, which spans several periods";
    public const string NegativeCount = "negative count";
    public const string NoLocation = "no location";
    public const string Other = "other reasons";
}
