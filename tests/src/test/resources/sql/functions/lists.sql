-- Lists, structs and maps, where DuckDB gives the same answers.

-- Subscripts and slices
SELECT list_extract([10, 20, 30], 1), list_extract([10, 20, 30], -3), list_extract([10, 20, 30], 0), list_extract([10, 20, 30], 4), list_extract([10, 20, 30], -4), list_extract([1], NULL)
=> 10|10|NULL|NULL|NULL|NULL
SELECT list_extract([[1], NULL, []], 1), list_extract([[1], NULL, []], 2), list_extract([1], 9223372036854775807)
=> [1]|NULL|NULL
SELECT array_extract('a😀b', 2), array_extract('abc', -1), array_extract('abc', 0), array_extract('abc', 9), array_extract('abc', -9)
=> 😀|c|||
SELECT list_slice([1, 2, 3, 4, 5], 0, 2), list_slice([1, 2, 3, 4, 5], -9, -2), list_slice([1, 2, 3], 2, 0), list_slice([1, 2, 3], 3, 99), list_slice([1, 2, 3], NULL, 2)
=> [1, 2]|[1, 2, 3, 4]|[]|[3]|NULL
SELECT list_slice([1, 2, 3, 4, 5], 4, 2, -1), list_slice([1, 2, 3, 4, 5], 2, 4, -1), list_slice([1, 2, 3, 4, 5], 9, 0, -2), list_slice([1, 2, 3, 4, 5], 1, 9, 2)
=> [4, 3, 2]|[]|[5, 3, 1]|[1, 3, 5]
SELECT list_slice('Łódź', 2, -2), list_slice('abc', 3, 1), list_slice('', 1, 2), list_slice('abc', -9, 9)
=> ód|||abc
SELECT list_slice([1, 2], 1, 2, 0)
=> error 22023

-- Construction
SELECT list_value(), list_value(NULL), list_value(1, 2.5), list_value('a', 'b,c', NULL), list_value([1], [], NULL)
=> []|[NULL]|[1.0, 2.5]|[a, 'b,c', NULL]|[[1], [], NULL]
SELECT range(0), range(2, 5), range(5, 1, -2), range(1, 5, -1), generate_series(3)::VARCHAR, generate_series(5, 1, -2)::VARCHAR, generate_series(2, 2)::VARCHAR, range(NULL, 3)
=> []|[2, 3, 4]|[5, 3]|[]|[0, 1, 2, 3]|[5, 3, 1]|[2]|NULL
SELECT generate_series(9223372036854775806, 9223372036854775807)::VARCHAR, range(-9223372036854775807, 9223372036854775807, 9223372036854775807)
=> [9223372036854775806, 9223372036854775807]|[-9223372036854775807, 0]
SELECT list_append([1], 2.5), list_append(NULL, 1), list_append([], 'a'), list_append([1], NULL), list_prepend(0, [1]), list_append([[1]], [2])
=> [1.0, 2.5]|[1]|[a]|[1, NULL]|[0, 1]|[[1], [2]]
SELECT [1] || [2, 3], [1] || [], [[1]] || [[2.5]], list_concat([1], NULL, [2]), array_cat(['a'], ['b'])
=> [1, 2, 3]|[1]|[[1.0], [2.5]]|[1, 2]|[a, b]
SELECT flatten([[1], NULL, [NULL, 2], []]), flatten([[[1]], [[2]]]), list_reverse([1, NULL, 3]), list_reverse([]), list_resize([1], 3), list_resize([1, 2], 1), list_resize([1], 2, 7)
=> [1, NULL, 2]|[[1], [2]]|[3, NULL, 1]|[]|[1, NULL, NULL]|[1]|[1, 7]

-- Search, sets and order
SELECT list_contains([1, NULL], 1), list_contains([1, NULL], 2), list_contains([1, NULL], NULL), list_contains([], 1), list_contains([1, 2], 1.5), list_contains([[1, NULL]], [1, NULL]), contains(['a'], 'a')
=> true|false|NULL|false|false|true|true
SELECT list_contains(['NaN'::DOUBLE], 'NaN'::DOUBLE), list_contains([1, 2], '2'), list_contains([DATE '2020-01-02'], '2020-01-02')
=> true|true|true
SELECT list_position([5, 6, 6], 6), list_position([5], 7), list_position([5, NULL], NULL), list_position(NULL, 1)
=> 2|NULL|2|NULL
SELECT list_sort(list_distinct([3, 1, NULL, 3])), list_unique([1, 1, NULL, 2]), list_unique(range(100) || range(50, 130)), list_sort(list_intersect([3, 1, NULL, 3, 2], [2, 3, NULL]))
=> [1, 3]|2|130|[2, 3]
SELECT list_has_any([1, NULL], [NULL, 2]), list_has_any(range(100), [99]), list_has_all([1], [NULL]), list_has_all([], []), list_has_all(range(100), range(40, 101)), list_has_all(range(100), range(40, 100))
=> false|true|true|true|false|true
SELECT list_sort([3, NULL, 1]), list_sort([3, NULL, 1], 'desc'), list_sort([3, NULL, 1], 'ASC', 'NULLS FIRST'), list_sort([3, NULL, 1], 'DESC', 'NULLS LAST'), list_sort(['é', 'z', 'Z']), list_reverse_sort([[1], [1, 0], []])
=> [1, 3, NULL]|[NULL, 3, 1]|[NULL, 1, 3]|[3, 1, NULL]|[Z, z, é]|[[1, 0], [1], []]
SELECT list_sort([1], 'up')
=> error 22023

-- Summaries
SELECT len([1, NULL]), length([]), array_length([1, 2]), array_length([[1], [2]], 1), len(NULL), list_count([1, NULL]), list_first([7, 8]), list_last([7, 8])
=> 2|0|2|2|NULL|1|7|8
SELECT list_sum([2147483647, 1, NULL]), list_sum([9223372036854775807, 9223372036854775807]), list_sum([1.25, 2]), list_sum([0.5::DOUBLE, 1]), list_sum([NULL::INTEGER]), list_avg([1, 2, NULL])
=> 2147483648|18446744073709551614|3.25|1.5|NULL|1.5
SELECT list_aggregate([1, NULL, 5], 'MAX'), array_pop_back([1]), array_pop_front([1, 2]), list_dot_product([1.5, 2], [2, 2]), list_distance([1], [4]), list_cosine_similarity([1, 1], [1, 0])
=> 5|[]|[2]|7.0|3.0|0.7071067811865475
SELECT list_distance([1], [1, 2])
=> error 22023
SELECT list_min([2, NULL, 1]), list_max(['a', 'é']), list_max([NULL::INTEGER]), array_to_string([1, NULL, 3], ', '), array_to_string([NULL, 'a'], '-'), array_to_string([1.50], '')
=> 1|é|NULL|1, 3|a|1.50

-- Structs and maps
SELECT struct_extract({'a': 1, 'B': [2]}, 'b'), struct_extract({'a': NULL::INTEGER}, 'a'), struct_extract(row(1, 'x'), 2), row(1, NULL, 'a b')
=> [2]|NULL|x|(1, NULL, a b)
SELECT struct_extract({'a': 1}, 'b')
=> error 42703
SELECT map(['a', 'b'], [1, NULL]), map(), map([], []), map(NULL::INTEGER[], [1]), map_from_entries([row(1, 'x')]), cardinality(map([1, 2], [3, 4]))
=> {a=1, b=NULL}|{}|{}|NULL|{1=x}|2
SELECT map_concat(map([1, 2], [3, 4]), NULL, map([7, 1], [5, NULL])), map_concat(NULL::MAP(INTEGER, INTEGER), NULL)
=> {1=NULL, 2=4, 7=5}|NULL
SELECT map_keys(map([1, 2], ['x', 'y'])), map_values(map([1, 2], ['x', 'y'])), map_entries(map([1], ['x'])), map_keys(NULL::MAP(INTEGER, INTEGER))
=> [1, 2]|[x, y]|[{'key': 1, 'value': x}]|NULL
SELECT map_extract(map([1], [2]), 1), map_extract(map([1], [2]), 3), map_extract(map([1], [2]), NULL), map_extract_value(map([1], [2]), 1), map_extract_value(map([1], [2]), 3), map_contains(map([1], [NULL]), 1), contains(map(['a'], [1]), 'b')
=> [2]|[]|[]|2|NULL|true|false
SELECT map([1, 1], [2, 3])
=> error 22023
SELECT map([NULL], [2])
=> error 22023
SELECT map([1], [2, 3])
=> error 22023
SELECT map(range(100) || [7], range(101))
=> error 22023

-- Lists that are columns
SELECT i, CAST(range(i) || [i] AS VARCHAR), range(i)[-1], list_sum(range(i)), map(range(i), range(10, 10 + i))[1], ({'a': i, 'b': repeat('x', i)}).b FROM generate_series(0, 3) g(i) ORDER BY i
=> 0|[0]|NULL|NULL|NULL|; 1|[0, 1]|0|0|NULL|x; 2|[0, 1, 2]|1|1|11|xx; 3|[0, 1, 2, 3]|2|3|11|xxx
