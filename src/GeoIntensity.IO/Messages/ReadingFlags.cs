namespace GeoIntensity.IO.Messages;

/// <summary>The options that readers pass to a message, to say who asked for a column or a condition.</summary>
internal static class ReadingFlags
{
    public static readonly OptionMention X = new() { Name = "--x" };
    public static readonly OptionMention Y = new() { Name = "--y" };
    public static readonly OptionMention InputCrs = new() { Name = "--input-crs" };
    public static readonly OptionMention AreaCrs = new() { Name = "--area-crs" };
    public static readonly OptionMention AreaWhere = new() { Name = "--area-where" };
    public static readonly OptionMention GridId = new() { Name = "--grid-id" };
    public static readonly OptionMention ExposureField = new() { Name = "--exposure-field" };
    public static readonly OptionMention ZoneId = new() { Name = "--zone-id" };
    public static readonly OptionMention StreetName = new() { Name = "--street-name" };
    public static readonly OptionMention StreetClass = new() { Name = "--street-class" };
    public static readonly OptionMention StreetTraffic = new() { Name = "--street-traffic" };
    public static readonly OptionMention Context = new() { Name = "--context" };
    public static readonly OptionMention Covariate = new() { Name = "--covariate" };
}
