from wastehawk.reports.file_names import distinct_stems


def test_names_unpack_on_a_system_that_ignores_case_and_has_devices():
    ids = ["S1", "s1", "a/b", "a:b", "CON", "lpt1", "Conway"]
    assert distinct_stems(ids) == ["S1", "s1_1", "a-b", "a-b_3", "CON_", "lpt1_", "Conway"]
