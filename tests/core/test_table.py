import pytest

from kmeans_core import TableError, read_table


@pytest.mark.parametrize(
    "content",
    [
        b"a,b\n1.5,2\n3,-4\n",
        b"a;b\r\n1,5;2\r\n3;-4",
        "a\tb\n1.5\t2\n\n3\t\N{MINUS SIGN}4\n".encode("utf-16"),
        b"\xef\xbb\xbfA title\n\na|b\n1.5|2\n3|-4\n",
        b"  a    b\n1.5    2\n  3   -4\n",
    ],
)
def test_ordinary_spellings_of_one_table(content):
    assert read_table(content).frame.to_dict("list") == {"a": [1.5, 3], "b": [2, -4]}


def test_row_numbers_are_not_suggested():
    table = read_table(b'"","a","b"\n"1",5,9\n"2",3,2\n"3",8,4\n')
    assert table.suggested_columns() == ("a", "b")


def test_only_gaps_in_the_chosen_columns_set_a_row_aside():
    dataset = read_table(b"a,b,c\n1,2,\nNA,3,1\n4,inf,1\n5,6,1\n").to_dataset(["a", "b"])
    assert dataset.points.tolist() == [[1, 2], [5, 6]]
    assert dataset.source_rows.tolist() == [0, 3]
    assert dataset.n_set_aside == 2


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (b"\x89PNG\r\n\x1a\n\x00\x00", "not"),
        (b"a,b\nx,y\n", "No column of numbers"),
    ],
)
def test_what_is_no_table_is_refused_with_the_cause(content, cause):
    with pytest.raises(TableError, match=cause):
        read_table(content)
