<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE mapper PUBLIC "-//mybatis.org//DTD Mapper 3.0//EN" "https://mybatis.org/dtd/mybatis-3-mapper.dtd">
<mapper namespace="shop.BookMapper">
  <select id="search">
    select * from shop_book
    <where>
      <if test="filter.text != null and filter.text != ''">
        <bind name="pattern" value="'%' + filter.text.toLowerCase() + '%'"/>
        (lower(title) like #{pattern} or lower(author) like #{pattern})
      </if>
      <if test="filter.genres != null and !filter.genres.isEmpty()">
        and genre in
        <foreach collection="filter.genres" item="genre" open="(" separator="," close=")">#{genre}</foreach>
      </if>
      <if test="filter.maxPriceCents != null">and price_cents &lt;= #{filter.maxPriceCents}</if>
    </where>
    order by title
    limit #{limit}
  </select>
</mapper>
