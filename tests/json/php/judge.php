<?php
// Reads one case a line, and writes what PHP makes of it. cases.js describes the format.

final class Wrapped implements JsonSerializable
{
    public function __construct(private mixed $value) {}

    public function jsonSerialize(): mixed
    {
        return $this->value;
    }
}

function build(array $node, array $ancestors = []): mixed
{
    [$type, $content] = $node;
    switch ($type) {
        case 'int':
            return $content + 0;
        case 'float':
            return unpack('E', hex2bin($content))[1];
        case 'string':
            return hex2bin($content);
        case 'resource':
            return STDIN;
        case 'ancestor':
            return $ancestors[0] ?? null;
        case 'serializable':
            return new Wrapped(build($content, $ancestors));
        case 'list':
            return array_map(fn ($item) => build($item, $ancestors), $content);
        case 'map':
        case 'sparse':
            $array = [];
            foreach ($content as [$key, $value]) {
                $array[build($key)] = build($value, $ancestors);
            }
            return $array;
        case 'object':
            // Only a cast gives an object any name at all.
            $object = (object) array_fill_keys(array_map(fn ($entry) => build($entry[0]), $content), null);
            foreach ($content as [$key, $value]) {
                if (!str_starts_with(build($key), "\0")) {
                    $object->{build($key)} = build($value, [$object]);
                }
            }
            return $object;
        default:
            return $content;
    }
}

function spell(mixed $value): string
{
    if (is_int($value) && abs($value) > 2 ** 53 - 1) {
        return "int:$value";
    }
    if (is_int($value) || is_float($value)) {
        return 'number:' . bin2hex(pack('E', $value));
    }
    if (is_string($value)) {
        return 'string:' . bin2hex($value);
    }
    if (!is_array($value) && !is_object($value)) {
        return json_encode($value);
    }
    $entries = [];
    foreach ((array) $value as $key => $item) {
        $entries[] = spell(is_object($value) ? (string) $key : $key) . '=' . spell($item);
    }
    if (is_object($value)) {
        sort($entries, SORT_STRING);
    }
    return (is_object($value) ? 'object(' : 'array(') . implode(',', $entries) . ')';
}

while (($line = fgets(STDIN)) !== false) {
    $case = json_decode($line, true, 4096, JSON_THROW_ON_ERROR);
    // A known last error shows whether a call leaves it alone.
    json_decode('[}');
    try {
        $result = isset($case['value'])
            ? json_encode(build($case['value']), $case['flags'], $case['depth'])
            : json_decode(hex2bin($case['text']), $case['associative'], $case['depth'], $case['flags']);
        $lastError = json_last_error() . ' ' . json_last_error_msg();
        echo spell($result), " $lastError\n";
    } catch (JsonException $error) {
        echo "thrown {$error->getCode()} {$error->getMessage()}\n";
    } catch (ValueError) {
        echo "bad argument\n";
    }
}
