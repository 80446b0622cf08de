<?xml version="1.0" encoding="UTF-8"?>
<mapper namespace="bench.BookMapper">
  <select id="findById">select id, title, author, pages, price from book where id = #{id}</select>

  <select id="pairs">
    select a.id * 1000 + b.id as id, a.title, b.author, a.pages, b.price
    from book a cross join book b where a.id &lt;= #{thousands}
  </select>
</mapper>
