using System.Reflection;

namespace GeoIntensity.Cli.Running;

internal static class ToolVersion
{
    /// <summary>Without the commit that the build appends.</summary>
    public static string Text => typeof(ToolVersion).Assembly
        .GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion.Split('+')[0];
}
