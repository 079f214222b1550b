using System.Globalization;
using GeoIntensity.IO.Databases;
using GeoIntensity.PostGis.Messages;
using Npgsql;

namespace GeoIntensity.PostGis.Connecting;

/// <summary>Turns libpq's keywords into Npgsql's settings. Npgsql reads <c>.pgpass</c> by itself.</summary>
internal static class ConnectionSettings
{
    private const int DefaultPort = 5432, DefaultTimeout = 15, LongestTimeout = 1024;

    /// <summary>A server that has vanished without a word is noticed after about this long, plus the probes.</summary>
    private const int SecondsBeforeProbes = 30, SecondsBetweenProbes = 5;

    private static readonly string[] SocketFolders = ["/var/run/postgresql", "/tmp"];

    public static NpgsqlDataSource SourceFor(DatabaseAddress address)
    {
        var keywords = ConnectionKeywords.Of(address.Server, address.Password);
        string? Text(string key) => keywords.GetValueOrDefault(key);

        int? Number(string key, int least, int most) => Text(key) switch
        {
            null => null,
            var text when int.TryParse(text, CultureInfo.InvariantCulture, out int value) && value >= least && value <= most =>
                value,
            var text => throw ConnectionMessages.WrongParameter(key, text),
        };

        T Choice<T>(string key, T usual)
            where T : struct, Enum => Text(key) switch
            {
                null => usual,
                [>= 'a' and <= 'z', ..] text when Enum.TryParse(text.Replace("-", ""), ignoreCase: true, out T value) => value,
                var text => throw ConnectionMessages.WrongParameter(key, text),
            };

        var builder = new NpgsqlSlimDataSourceBuilder();
        var settings = builder.ConnectionStringBuilder;
        settings.Port = Number("port", 1, ushort.MaxValue) ?? DefaultPort;
        settings.Host = Text("host") ?? LocalHost(settings.Port);
        settings.Username = Text("user") ?? Environment.UserName;
        settings.Database = Text("dbname") ?? settings.Username;
        settings.Password = Text("password");
        settings.Passfile = Text("passfile");
        settings.Options = Text("options");
        settings.ApplicationName = Text("application_name") ?? "GeoIntensity";
        settings.Timeout = Number("connect_timeout", 0, LongestTimeout) ?? DefaultTimeout;
        settings.SslMode = Choice("sslmode", SslMode.Prefer);
        settings.SslCertificate = Text("sslcert");
        settings.SslKey = Text("sslkey");
        settings.RootCertificate = Text("sslrootcert") is "system" ? null : Text("sslrootcert");
        settings.ChannelBinding = Choice("channel_binding", ChannelBinding.Prefer);

        // Where Kerberos is not installed, merely trying it prints an error.
        settings.GssEncryptionMode = Choice("gssencmode", GssEncryptionMode.Disable);
        settings.CommandTimeout = 0;
        settings.Pooling = false;
        settings.Enlist = false;
        settings.IncludeErrorDetail = true;
        settings.ReadBufferSize = 1 << 16;

        // A Unix socket refuses these.
        if (!Path.IsPathRooted(settings.Host) && !settings.Host.StartsWith('@'))
        {
            settings.TcpKeepAlive = true;
            settings.TcpKeepAliveTime = SecondsBeforeProbes;
            settings.TcpKeepAliveInterval = SecondsBetweenProbes;
        }

        builder.ConfigureTypeLoading(types => types.EnableTypeLoading(false));
        return builder.EnableTransportSecurity().EnableIntegratedSecurity().Build();
    }

    private static string LocalHost(int port)
    {
        string socket = string.Create(CultureInfo.InvariantCulture, $".s.PGSQL.{port}");
        return Array.Find(SocketFolders, folder => File.Exists(Path.Join(folder, socket))) ?? "localhost";
    }
}
