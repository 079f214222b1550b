using GeoIntensity.IO;

namespace GeoIntensity.Cli.Tests.Databases;

public class PasswordTests
{
    [Theory]
    [InlineData("postgresql://ann:secret@db.invalid/a|layername=s.t", "postgresql://ann@db.invalid/a|layername=s.t")]
    [InlineData("postgres://ann:a@b/c?d|e#f@db.invalid:5/a|layername=x@y", "postgres://ann@db.invalid:5/a|layername=x@y")]
    [InlineData(
        "postgresql://db.invalid:5/a?user=ann@db&password=a&b@c&sslmode=allow",
        "postgresql://db.invalid:5/a?user=ann@db&sslmode=allow")]
    [InlineData("postgresql://db.invalid/a?password=secret|layername=t", "postgresql://db.invalid/a|layername=t")]
    [InlineData("mysql://ann:secret@db.invalid/a", "mysql://ann@db.invalid/a")]
    [InlineData("PG:dbname=a password='two words' user=ann", "PG:dbname=a user=ann")]
    [InlineData("https://tiles.invalid:8/{z}/{x}/{y}@2x.png?key=1", "https://tiles.invalid:8/{z}/{x}/{y}@2x.png?key=1")]
    [InlineData("password=forgotten", "password=forgotten")]
    public void An_argument_loses_its_password_and_nothing_else(string given, string shown) =>
        Assert.Equal(shown, DatabasePasswords.SetAside(given));

    [Fact]
    public void A_mistake_in_the_command_line_repeats_no_password()
    {
        var run = Tool.Run("grid", "postgresql://ann:secret@127.0.0.1/a");

        Assert.Contains("postgresql://ann@127.0.0.1/a", run.Error);
        Assert.DoesNotContain("secret", run.Error);
    }
}
