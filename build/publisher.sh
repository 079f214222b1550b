# Takes the publisher's details, such as --email=ADDRESS, out of the arguments and into the array publisher.

publisher=()
others=()
for argument in "$@"; do
    if [[ $argument == --*=* ]]; then
        publisher+=("$argument")
    else
        others+=("$argument")
    fi
done
set -- ${others[@]+"${others[@]}"}
