# What make-archives and make-plugin share. Source it with their arguments, [FOLDER [PLATFORM...]], in place.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
known=(win-x64 win-arm64 osx-x64 osx-arm64 linux-x64 linux-arm64)
platforms=("${@:2}")
[ ${#platforms[@]} -gt 0 ] || platforms=("${known[@]}")
for platform in "${platforms[@]}"; do
    if [[ " ${known[*]} " != *" $platform "* ]]; then
        echo "Unknown platform $platform. Choose from: ${known[*]}" >&2
        exit 2
    fi
done

mkdir -p "${1:-$root/artifacts}"
output=$(cd "${1:-$root/artifacts}" && pwd)
staging=$(mktemp -d)
trap 'rm -rf "$staging"' EXIT
cd "$staging"

# publish PLATFORM FOLDER [OPTION...] makes a build that needs no .NET, with the program named geointensity.
# Never a single file: ProjNET's licence requires that users can replace its assembly.
publish() {
    local platform=$1 folder=$2 extension=
    shift 2
    dotnet publish "$root/cli" -c Release -r "$platform" --self-contained -p:PublishReadyToRun=true "$@" \
        -o "$folder" --nologo -v quiet >&2
    [[ $platform != win-* ]] || extension=.exe
    mv "$folder/GeoIntensity.Cli$extension" "$folder/geointensity$extension"
}
